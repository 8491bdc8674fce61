import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const root = fileURLToPath(new URL('../..', import.meta.url))

/** A language service over the project's own settings and some files that exist only in memory. */
export const serviceFor = (files: Readonly<Record<string, string>>, more: ts.CompilerOptions = {}) => {
  const config = ts.parseJsonConfigFileContent(
    ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile).config,
    ts.sys,
    root
  )
  const texts = new Map(Object.entries(files).map(([name, text]) => [`${root}${name}`, text]))
  const read = (name: string) => texts.get(name) ?? ts.sys.readFile(name)
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ ...config.options, noUnusedLocals: false, noUnusedParameters: false, ...more }),
    getScriptFileNames: () => [...texts.keys()],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (name) => texts.has(name) || ts.sys.fileExists(name),
    readFile: read
  })
  return {
    /** The compiler's messages for a file, as one text. It is empty if the file compiles. */
    errors: (name: string) =>
      [...service.getSyntacticDiagnostics(root + name), ...service.getSemanticDiagnostics(root + name)]
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
        .join('\n'),
    completions: (name: string, position: number) =>
      service.getCompletionsAtPosition(root + name, position, {})?.entries.map((entry) => entry.name) ?? []
  }
}
