export interface PromptRequest {
  title: string;
  text: string;
  /** Button labels, the default first. A Cancel button is always added. */
  choices: string[];
  /** Overrides the label of the Cancel button. */
  decline?: string;
  /** Adds a single-line text input. */
  field?: { label: string; value: string };
}

export interface PromptResponse {
  choice: string;
  text: string;
}

class Prompts {
  current = $state.raw<(PromptRequest & { settle: (response: PromptResponse | null) => void }) | null>(null);

  /** Shows the prompt. Resolves to null if the user cancels. */
  ask(question: PromptRequest): Promise<PromptResponse | null> {
    this.current?.settle(null);
    return new Promise((resolve) => {
      this.current = {
        ...question,
        settle: (response) => {
          this.current = null;
          resolve(response);
        },
      };
    });
  }
}

export const prompts = new Prompts();
