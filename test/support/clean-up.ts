const steps: (() => unknown)[] = [];

/** Runs after the test file, whatever happened in it, newest first. */
export function onCleanUp(step: () => unknown): void {
  steps.push(step);
}

export async function cleanUp(): Promise<void> {
  const failures = [];
  for (let step; (step = steps.pop());) {
    try {
      await step();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}
