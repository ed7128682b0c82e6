import { FolderOpen, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { routeHref } from "../navigation/route";
import { query, useQuery, type Study } from "../solver";
import { store } from "../state";
import { bytesOf, Button, errorMessage, Notice, pickFiles, toast } from "../ui";
import { valuesAround } from "./values";

/** A ready study's ID starts with that of its paper's method. */
const PAPERS = [
  { method: "rician", topic: "Fading and outage", authors: "You and Zhang, 2019" },
  { method: "hybrid", topic: "Plan offline, adapt online", authors: "You and Zhang, 2020" },
  { method: "no-fly", topic: "No-fly zones", authors: "Heo, Park and Lee" },
  { method: "blockage", topic: "Buildings", authors: "Park, Heo and Lee" },
  { method: "expected-rate", topic: "Expected rate", authors: "Park and Lee" },
];

/** A study of the transmit power, which every scenario has, in the workbench's scenario and method. */
function ownStudy(): Study {
  const { scenario, method } = store.doc.peek();
  const field = "radio.power_dbm";
  const { power_dbm, power_control } = scenario.radio;
  const values = valuesAround({ field, unit: "dBm", value: power_control ? power_dbm - 10 : power_dbm });
  return { version: 1, scenario, sweep: { field, values }, methods: [...new Set(["auto", method])] };
}

/** The ready studies, paper by paper, and the ways to start one's own. */
export function Gallery({ onOpen }: { onOpen: (study: Study) => void }): JSX.Element {
  const { value: ready = [], error } = useQuery("readyStudies", []);

  async function openFile(): Promise<void> {
    const [file] = await pickFiles(".json");
    try {
      if (file) onOpen(await query("readStudy", await bytesOf(file)));
    } catch (failure) {
      toast(`${file?.name}: ${errorMessage(failure)}`, { tone: "error" });
    }
  }

  return (
    <>
      <header class="study-head">
        <h1>Studies</h1>
        <p>
          Sweep one number over several methods, and average over random layouts or cities. The papers’ experiments are
          ready to run and to change. They use our own layouts, so compare trends with the papers, not digits.
        </p>
        <div class="study-row">
          <Button variant="primary" icon={Plus} onClick={() => onOpen(ownStudy())}>
            Study the workbench’s scenario
          </Button>
          <Button icon={FolderOpen} onClick={() => void openFile()} children="Open a study file" />
        </div>
      </header>
      {error && <Notice tone="error">{error.message}</Notice>}
      {PAPERS.map(({ method, topic, authors }) => (
        <section class="study-paper">
          <h2>
            {topic} <span>{authors}</span>
          </h2>
          <ul>
            {ready
              .filter(({ id }) => id.startsWith(`${method}-`))
              .map(({ id, study }) => (
                <li>
                  <a class="study-card" href={routeHref("studies", id)}>
                    <b>{study.name}</b>
                    <span>{study.about}</span>
                  </a>
                </li>
              ))}
          </ul>
        </section>
      ))}
    </>
  );
}
