const steps = [];
let unwinding = Promise.resolve();
let aborted;

/** Registers a step that undoes something. Steps run newest first. */
export function atEnd(step) {
  steps.push(step);
}

/** Runs `work`, and then the steps that it registered. If it throws, they are left for `abort`. */
export async function cleanUpAfter(work) {
  const depth = steps.length;
  const result = await work();
  await unwindTo(depth);
  return result;
}

/** Says why, undoes everything and exits. Only the first cause is told: the rest follow from it. */
export function abort(cause, status = 1) {
  if (aborted) return aborted;
  aborted = unwindTo(0).then(() => process.exit(status));
  console.error(cause);
  return aborted;
}

function unwindTo(depth) {
  unwinding = unwinding.then(async () => {
    while (steps.length > depth) {
      try {
        await steps.pop()();
      } catch (error) {
        console.error(`Could not clean up: ${error.message}`);
        process.exitCode = 1;
      }
    }
  });
  return unwinding;
}
