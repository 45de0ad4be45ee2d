// The program of a thread that helps a job. An error ends it, and the job then does without.
import { type MessagePort, parentPort } from "node:worker_threads";
import { prepareForTransfers } from "../bytes/shared.js";
import { answer, type Question, Tasks } from "../job/threads/tasks.js";

const port = parentPort as MessagePort;
const tasks = new Tasks();

prepareForTransfers();
port.on("message", (question: Question) => {
  const { value, transfer } = answer(tasks, question);
  port.postMessage({ value }, transfer);
});
