import { mappings } from '../dist/github.js'
import { samples } from '../dist/samples.js'
import { ours } from './crowd.js'
import { right } from './handwritten.js'

const none = { _tag: 'None' }
const option = (value, f = (same) => same) =>
  value === null || value === undefined ? none : { _tag: 'Some', value: f(value) }
const date = (time) => new Date(typeof time === 'number' ? time * 1000 : time)
const account = (user) => ({ id: user.id, login: user.login })
const votes = (reactions) => ({ up: reactions['+1'], down: reactions['-1'] })
const repository = (r) => ({
  id: r.id,
  fullName: r.full_name,
  private: r.private,
  description: option(r.description),
  createdAt: date(r.created_at),
  owner: account(r.owner)
})
const OUTCOME = {
  success: 'passed',
  failure: 'failed',
  timed_out: 'failed',
  cancelled: 'stopped',
  skipped: 'stopped',
  action_required: 'pending'
}

const byHand = {
  push: (p) =>
    right({
      repository: repository(p.repository),
      sender: account(p.sender),
      kind: 'push',
      ref: p.ref,
      forced: p.forced,
      head: option(p.head_commit?.id),
      commits: p.commits.map((c) => ({
        sha: c.id,
        message: c.message,
        at: date(c.timestamp),
        author: c.author.username ?? c.author.name,
        modified: c.modified.slice()
      }))
    }),
  pull_request: ({ pull_request: r, repository: repo, sender, action }) =>
    right({
      repository: repository(repo),
      sender: account(sender),
      kind: 'pullRequest',
      action,
      number: r.number,
      title: r.title,
      body: r.body ?? '',
      state: r.state,
      author: account(r.user),
      labels: r.labels.map((label) => label.name),
      from: r.head.ref,
      into: r.base.ref,
      mergedAt: option(r.merged_at, date)
    }),
  issues: ({ issue: i, repository: repo, sender, action }) =>
    right({
      repository: repository(repo),
      sender: account(sender),
      kind: 'issue',
      action,
      number: i.number,
      title: i.title,
      state: option(i.state),
      labels: i.labels?.map((label) => label.name) ?? [],
      assignees: i.assignees.map(account),
      milestone: option(i.milestone?.title),
      closedAt: option(i.closed_at, date),
      votes: option(i.reactions, votes)
    }),
  issue_comment: ({ comment: c, issue, repository: repo, sender, action }) =>
    right({
      repository: repository(repo),
      sender: account(sender),
      kind: 'comment',
      action,
      issue: issue.number,
      body: c.body,
      author: account(c.user),
      createdAt: date(c.created_at),
      votes: option(c.reactions, votes)
    }),
  release: ({ release: r, repository: repo, sender, action }) =>
    right({
      repository: repository(repo),
      sender: account(sender),
      kind: 'release',
      action,
      tagName: r.tag_name,
      prerelease: r.prerelease,
      publishedAt: option(r.published_at, date),
      assets: r.assets.map((asset) => ({ name: asset.name, size: asset.size }))
    }),
  workflow_run: ({ workflow_run: w, repository: repo, sender }) =>
    right({
      repository: repository(repo),
      sender: account(sender),
      kind: 'workflowRun',
      name: w.name,
      headBranch: w.head_branch,
      runAttempt: w.run_attempt,
      pullRequests: w.pull_requests.map((request) => request.number),
      outcome: OUTCOME[w.conclusion] ?? 'pending'
    })
}

export const github = () => ({
  inputs: samples,
  baseline: ({ event, payload }) => byHand[event](payload),
  contenders: ours(({ event, payload }) => mappings[event](payload))
})
