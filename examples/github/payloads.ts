import * as t from 'io-ts'

const nullable = <C extends t.Mixed>(codec: C): t.UnionC<[C, t.NullC]> => t.union([codec, t.null])

/** ISO text in most events, and seconds since 1970 in a push. */
export const Timestamp = t.union([t.string, t.number])

const User = t.type({ id: t.number, login: t.string, type: t.keyof({ User: null, Organization: null, Bot: null }) })
const Label = t.type({ name: t.string })
const State = t.keyof({ open: null, closed: null })
const Reactions = t.type({ total_count: t.number, '+1': t.number, '-1': t.number })

const common = {
  repository: t.type({
    id: t.number,
    full_name: t.string,
    private: t.boolean,
    description: nullable(t.string),
    created_at: Timestamp,
    pushed_at: nullable(Timestamp),
    owner: User
  }),
  sender: User
}

const Commit = t.type({
  id: t.string,
  message: t.string,
  timestamp: Timestamp,
  author: t.intersection([t.type({ name: t.string }), t.partial({ username: t.string })]),
  added: t.array(t.string),
  removed: t.array(t.string),
  modified: t.array(t.string)
})

export const Push = t.type({
  ...common,
  ref: t.string,
  before: t.string,
  after: t.string,
  forced: t.boolean,
  head_commit: nullable(Commit),
  commits: t.array(Commit)
})

export const PullRequest = t.type({
  ...common,
  action: t.string,
  pull_request: t.type({
    number: t.number,
    title: t.string,
    body: nullable(t.string),
    state: State,
    draft: t.boolean,
    user: User,
    labels: t.array(Label),
    head: t.type({ ref: t.string }),
    base: t.type({ ref: t.string }),
    created_at: Timestamp,
    merged_at: nullable(Timestamp)
  })
})

/** The payloads of a pinned issue have neither its state nor its labels. */
const Ticket = t.intersection([
  t.type({
    number: t.number,
    title: t.string,
    body: nullable(t.string),
    user: User,
    assignees: t.array(User),
    milestone: nullable(t.type({ title: t.string })),
    created_at: Timestamp,
    closed_at: nullable(Timestamp)
  }),
  t.partial({ state: State, labels: t.array(Label), reactions: Reactions })
])

export const Issues = t.type({ ...common, action: t.string, issue: Ticket })

export const IssueComment = t.type({
  ...common,
  action: t.string,
  issue: Ticket,
  comment: t.intersection([
    t.type({ id: t.number, body: t.string, user: User, created_at: Timestamp }),
    t.partial({ reactions: Reactions })
  ])
})

export const Release = t.type({
  ...common,
  action: t.string,
  release: t.type({
    tag_name: t.string,
    name: nullable(t.string),
    body: nullable(t.string),
    prerelease: t.boolean,
    author: User,
    published_at: nullable(Timestamp),
    assets: t.array(t.type({ name: t.string, size: t.number }))
  })
})

export const WorkflowRun = t.type({
  ...common,
  action: t.string,
  workflow_run: t.type({
    id: t.number,
    name: t.string,
    head_branch: t.string,
    run_attempt: t.number,
    created_at: Timestamp,
    pull_requests: t.array(t.type({ number: t.number })),
    status: t.keyof({ requested: null, queued: null, in_progress: null, waiting: null, completed: null }),
    conclusion: nullable(
      t.keyof({ success: null, failure: null, cancelled: null, skipped: null, timed_out: null, action_required: null })
    )
  })
})
