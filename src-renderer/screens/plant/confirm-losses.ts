import { prompts } from '../../app/questions.svelte';
import { formatConjunction } from '../../app/text';

/** Resolves to true at once if `losses` is empty, and otherwise to whether the user accepts them. */
export async function confirmLosses(subject: string, losses: string[]): Promise<boolean> {
  if (losses.length === 0) return true;
  const text = `This removes ${formatConjunction(losses)}. Undo restores what was removed.`;
  return (await prompts.ask({ title: `Replace the ${subject}?`, text, choices: ['Replace'] })) !== null;
}
