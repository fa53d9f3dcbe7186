import type { MessagePort } from 'node:worker_threads';
import { toReply, type Reply } from '../../util/errors';
import { callTask } from '../../util/runner';
import { TASKS } from './tasks';

export interface TaskMessage {
  name: string;
  input: unknown;
  progressPort?: MessagePort;
}

export default function runTask({ name, input, progressPort }: TaskMessage): Promise<Reply> {
  const reportProgress = (progress: unknown): void => progressPort?.postMessage(progress);
  return toReply(() => callTask(TASKS, name, input, reportProgress)).finally(() => progressPort?.close());
}
