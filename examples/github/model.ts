import * as t from 'io-ts'
import * as Shape from 'bifocal-ts/Shape'

const Account = t.type({ id: t.Int, login: t.string })
const Votes = t.type({ up: t.number, down: t.number })
const State = t.keyof({ open: null, closed: null })

const common = {
  repository: t.type({
    id: t.Int,
    fullName: t.string,
    private: t.boolean,
    description: Shape.option(t.string),
    createdAt: Shape.date,
    owner: Account
  }),
  sender: Account
}

export const Pushed = t.type({
  ...common,
  kind: t.literal('push'),
  ref: t.string,
  forced: t.boolean,
  head: Shape.option(t.string),
  commits: t.array(
    t.type({ sha: t.string, message: t.string, at: Shape.date, author: t.string, modified: t.array(t.string) })
  )
})

export const PullRequestChanged = t.type({
  ...common,
  kind: t.literal('pullRequest'),
  action: t.string,
  number: t.Int,
  title: t.string,
  body: t.string,
  state: State,
  author: Account,
  labels: t.array(t.string),
  from: t.string,
  into: t.string,
  mergedAt: Shape.option(Shape.date)
})

export const IssueChanged = t.type({
  ...common,
  kind: t.literal('issue'),
  action: t.string,
  number: t.Int,
  title: t.string,
  state: Shape.option(State),
  labels: t.array(t.string),
  assignees: t.array(Account),
  milestone: Shape.option(t.string),
  closedAt: Shape.option(Shape.date),
  votes: Shape.option(Votes)
})

export const Commented = t.type({
  ...common,
  kind: t.literal('comment'),
  action: t.string,
  issue: t.Int,
  body: t.string,
  author: Account,
  createdAt: Shape.date,
  votes: Shape.option(Votes)
})

export const Released = t.type({
  ...common,
  kind: t.literal('release'),
  action: t.string,
  tagName: t.string,
  prerelease: t.boolean,
  publishedAt: Shape.option(Shape.date),
  assets: t.array(t.type({ name: t.string, size: t.number }))
})

export const WorkflowRan = t.type({
  ...common,
  kind: t.literal('workflowRun'),
  name: t.string,
  headBranch: t.string,
  runAttempt: t.Int,
  pullRequests: t.array(t.Int),
  outcome: t.keyof({ pending: null, passed: null, failed: null, stopped: null })
})
