import { provideThreads, USUAL_SIZES } from "../../src/job/threads/helpers.js";
import { answer, Tasks } from "../../src/job/threads/tasks.js";
import { IfcError, validate } from "../../src/node/index.js";
import { workerThreads } from "../../src/node/threads.js";
import { converted } from "./models.js";

/** Helpers that run in this thread, and so start at once. They get and give copies, as real ones do. */
export const pretendedThreads = {
  cores: () => 2,
  start(onAnswer) {
    const tasks = new Tasks();
    const post = (question) => {
      const copy = structuredClone(question);
      setImmediate(() => onAnswer(structuredClone(answer(tasks, copy))));
    };
    return { post, stop: async () => {} };
  },
};

/** Runs work with every input cut into parts of this size, and every model written in small ranges. */
export async function withCuts(threads, partBytes, work, sizes = {}) {
  const always = { fromBytes: 0, fromRows: 0, leastBytes: 1, waits: true };
  provideThreads({ ...threads, sizes: { ...USUAL_SIZES, ...always, partBytes, rangeBytes: partBytes >> 2, ...sizes } });
  try {
    return await work();
  } finally {
    provideThreads(workerThreads);
  }
}

const orRefusal = (work) =>
  work.catch((error) => {
    if (!(error instanceof IfcError)) throw error;
    return { refused: error.diagnostics };
  });

/** All that a user can see of converting and validating an input. `withXsd` takes much longer. */
export async function outcomesOf(bytes, options, withXsd = false) {
  const all = { maxFindings: Infinity, lossy: true, ...options };
  const written = async (to, validate) => ({
    ...(await orRefusal(converted(bytes, to, { ...all, validate }))),
    bytes: 0,
  });
  return {
    xml: await written("xml", withXsd),
    spf: await written("spf", true),
    verdict: await orRefusal(validate(bytes, { ...all, skip: withXsd ? [] : ["xsd"] })),
  };
}
