// A channel is one request that the renderer can make: its input schema and its handler.
import { z } from 'zod';
import { nowRequestSchema } from '../analyses/now/request';
import { idSchema } from '../analyses/schemas';
import { importSpecSchema } from '../io/import-spec';
import type { AppState } from './contract/state';
import type { Workspace } from './workspace';

type InputSchema<Shape extends z.ZodRawShape> = z.ZodObject<Shape, z.core.$strict>;
export type ValidatedInput<Shape extends z.ZodRawShape> = z.output<InputSchema<Shape>>;
type Handler<Shape extends z.ZodRawShape, Output> = (workspace: Workspace, input: ValidatedInput<Shape>) => Output;

interface ChannelDefinition<Shape extends z.ZodRawShape, Output> {
  inputSchema: InputSchema<Shape>;
  handle: Handler<Shape, Output>;
}

/** Declares a channel. `dispatch` validates its input against `shape` before it calls `handle`. */
export function defineChannel<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  handle: Handler<Shape, Output>,
): ChannelDefinition<Shape, Output> {
  return { inputSchema: z.strictObject(shape), handle };
}

/** Declares a channel that replies with the application's state after `mutate`. */
export function defineMutation<Shape extends z.ZodRawShape>(
  shape: Shape,
  mutate: Handler<Shape, unknown>,
): ChannelDefinition<Shape, Promise<AppState>> {
  return defineChannel(shape, async (workspace, input) => {
    await mutate(workspace, input);
    return workspace.state();
  });
}

export const textSchema = z.string().max(4096);
export const pastedSchema = z.string().max(1_000_000, 'this is too much to paste. Save it as a file, and load that.');
export const seriesKindSchema = z.enum(['weather', 'prices']);
export const startSchema = nowRequestSchema.shape.start.unwrap().unwrap();

export const correctedFilesShape = {
  /** A file's `corrections` override the shared ones. */
  files: z.array(z.strictObject({ id: idSchema, corrections: importSpecSchema })).min(1),
  corrections: importSpecSchema,
};
