import { vi } from 'vitest'

vi.mock('../../src/mapping/plans.js', () => import('./emitted.js'))
