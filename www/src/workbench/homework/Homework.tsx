import type { JSX } from "preact";
import { Segmented, type Option } from "../../ui";
import { Grading } from "./Grading";
import { useDrops } from "./parts";
import { receiveHomework, task } from "./session";
import { SetForm } from "./SetForm";

const TASKS: Option<typeof task.value>[] = [
  { value: "set", label: "Set an assignment" },
  { value: "grade", label: "Grade hand-ins" },
];

/** The lecturer's drawer. A student works in My path. */
export function Homework(): JSX.Element {
  useDrops(receiveHomework);
  return (
    <div class="homework">
      <Segmented label="Task" options={TASKS} value={task.value} onChange={(value) => (task.value = value)} />
      {task.value === "set" ? <SetForm /> : <Grading />}
    </div>
  );
}
