// The places that forbid code generation, each on loopback.
import assert from 'node:assert'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import workerd from 'workerd'

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync'
]

const FILES = {
  '/': '<meta charset="utf-8"><body><script src="/watch.js"></script><script type="module" src="/bundle.js"></script>',
  '/watch.js': `
    console.log = (line) => document.body.append(line + '\\n')
    addEventListener('error', ({ message }) => console.log(message))
    addEventListener('securitypolicyviolation', () => console.log('VIOLATION'))`
}

/** What a page shows after running a module under a policy without unsafe-eval. A violation shows as VIOLATION. */
export const inChromium = async (bundle, scratch, run) => {
  const server = createServer(({ url }, response) => {
    response.writeHead(200, {
      'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html',
      'content-security-policy': "script-src 'self'"
    })
    response.end(url === '/bundle.js' ? bundle : FILES[url])
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const flags = [
    '--headless',
    ...QUIET,
    `--user-data-dir=${mkdtempSync(join(scratch, 'profile-'))}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    '--virtual-time-budget=2000',
    '--dump-dom'
  ]
  const page = await run(scratch, 'chromium', ...flags, `http://127.0.0.1:${server.address().port}/`).finally(() =>
    server.close()
  )
  return page
    .replace(/<[^>]*>/g, '')
    .replaceAll('&gt;', '>')
    .trim()
}

const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (modules = [(name = "bundle.js", esModule = embed "bundle.js")], compatibilityDate = "2025-01-01"))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]
);`

/** What a Worker answers. */
export const inWorkerd = async (bundle, scratch) => {
  const cwd = mkdtempSync(join(scratch, 'worker-'))
  writeFileSync(join(cwd, 'bundle.js'), bundle)
  writeFileSync(join(cwd, 'config.capnp'), CONFIG)
  const child = spawn(workerd.default, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe']
  })
  try {
    const [message] = await Promise.race([once(child.stdio[3], 'data'), once(child, 'exit')])
    assert(Buffer.isBuffer(message), 'workerd did not start')
    return await (await fetch(`http://127.0.0.1:${JSON.parse(message).port}/`)).text()
  } finally {
    child.kill('SIGKILL')
  }
}
