import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import * as Model from './model.js'
import * as Wire from './payloads.js'

const loose = { naming: 'loose' } as const

/** Either form of a timestamp, each through its own step. */
const instant = pipe(
  M.between(Wire.Timestamp, Shape.date),
  M.convert(t.string, Shape.date, S.dateFromIso),
  M.convert(t.number, Shape.date, S.dateFromUnixSeconds),
  M.build
)

const timestamps = M.convert(Wire.Timestamp, Shape.date, instant)

/** The `kind` of each event is one literal, and so fills itself. */
export const mappings = {
  push: pipe(
    M.between(Wire.Push, Model.Pushed, loose),
    timestamps,
    M.field('head', 'head_commit.id'),
    M.field('commits[].sha', 'commits[].id'),
    M.field('commits[].at', 'commits[].timestamp'),
    M.field('commits[].author', M.firstOf('commits[].author.username', 'commits[].author.name')),
    M.build
  ),
  pull_request: pipe(
    M.between(Wire.PullRequest, Model.PullRequestChanged, loose),
    timestamps,
    M.unwrap('pull_request'),
    M.withDefault('body', ''),
    M.field('author', 'pull_request.user'),
    M.field('labels', 'pull_request.labels[].name'),
    M.field('from', 'pull_request.head.ref'),
    M.field('into', 'pull_request.base.ref'),
    M.build
  ),
  issues: pipe(
    M.between(Wire.Issues, Model.IssueChanged, loose),
    timestamps,
    M.unwrap('issue'),
    M.field('labels', 'issue.labels[].name'),
    M.withDefault('labels', []),
    M.field('milestone', 'issue.milestone.title'),
    M.field('votes.up', 'issue.reactions.+1'),
    M.field('votes.down', 'issue.reactions.-1'),
    M.build
  ),
  issue_comment: pipe(
    M.between(Wire.IssueComment, Model.Commented, loose),
    timestamps,
    M.unwrap('comment'),
    M.field('issue', 'issue.number'),
    M.field('author', 'comment.user'),
    M.field('votes.up', 'comment.reactions.+1'),
    M.field('votes.down', 'comment.reactions.-1'),
    M.build
  ),
  release: pipe(M.between(Wire.Release, Model.Released, loose), timestamps, M.unwrap('release'), M.build),
  workflow_run: pipe(
    M.between(Wire.WorkflowRun, Model.WorkflowRan, loose),
    timestamps,
    M.unwrap('workflow_run'),
    M.field('pullRequests', 'workflow_run.pull_requests[].number'),
    M.field(
      'outcome',
      'workflow_run.conclusion',
      S.oneOf({
        success: 'passed',
        failure: 'failed',
        timed_out: 'failed',
        cancelled: 'stopped',
        skipped: 'stopped',
        action_required: 'pending'
      })
    ),
    M.withDefault('outcome', 'pending'),
    M.build
  )
}

export type EventName = keyof typeof mappings
