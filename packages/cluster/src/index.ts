export { describeArray, planArray, submitArray } from './slurm/array.js';
export type { ArrayOptions, JobArray } from './slurm/array.js';
export { exclusively } from './tasks/claim.js';
export { OUTCOME_FILE } from './tasks/files.js';
export { runTasks } from './tasks/run.js';
export type { Task, TaskOptions } from './tasks/run.js';
export { serveTasks } from './tasks/serve.js';
export { surveyTasks } from './tasks/survey.js';
export type { TaskState } from './tasks/survey.js';
