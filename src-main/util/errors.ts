import type { ZodType } from 'zod';

/** Invalid user input. The message names the file, row or field and a suggested fix, and is displayed verbatim. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Thrown when the user cancels a job. */
export class CancelledError extends Error {
  override name = 'CancelledError';
  constructor() {
    super('Cancelled.');
  }
}

/** Compares by name, because an error loses its class when it crosses a thread or a transport. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

export function isCancelled(error: unknown): boolean {
  return error instanceof Error && error.name === 'CancelledError';
}

export function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export interface FieldError {
  /** Dotted key, such as `receiver.minMW`. */
  path: string;
  message: string;
}

export function listFieldErrors(schema: ZodType, value: unknown): FieldError[] {
  const issues = schema.safeParse(value).error?.issues ?? [];
  return issues.map((issue) => ({ path: issue.path.join('.'), message: issue.message }));
}

/**
 * Returns the parsed `value`, or throws an `InputError` that names `origin` (such as a file name) and the first invalid
 * field.
 */
export function parseInput<T>(schema: ZodType<T>, value: unknown, origin: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  throw new InputError(`${origin}: ${path.length ? `${path.join('.')}: ` : ''}${message}`);
}

/** A result or an error as plain data, because threads and both transports would lose an error's name. */
export type Reply<T = unknown> = { value: T } | { error: { name: string; message: string } };

/** Calls `action`, and returns its result or its error as a `Reply`. */
export async function toReply<T>(action: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { value: await action() };
  } catch (error) {
    return { error: { name: error instanceof Error ? error.name : 'Error', message: getErrorMessage(error) } };
  }
}

/** Returns the value of `reply`, or throws its error. */
export function unwrap<T>(reply: Reply<T>): T {
  if ('error' in reply) throw Object.assign(new Error(reply.error.message), { name: reply.error.name });
  return reply.value;
}
