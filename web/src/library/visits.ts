// A visit is a scenario that was opened and not edited. The last few are kept for a reload and for Back, unlisted.
import { database, keysOf } from "./store";

export interface Visit {
  id: string;
  /** Names the exercise that it is, by whichever link that came. */
  exercise?: string;
}

const listKey = "visits";
const mostVisits = 20;
const mostExercises = 100;

const listIn = (text?: string): Visit[] => JSON.parse(text ?? "[]");

/** The newest, and beyond them the last visit to each exercise, which has a student's picks. */
function worthKeeping(visits: Visit[]): Visit[] {
  const exercises = new Set<string>();
  return visits.filter(({ exercise }, age) => {
    const hasPicks = !!exercise && !exercises.has(exercise) && exercises.size < mostExercises;
    if (hasPicks) exercises.add(exercise);
    return age < mostVisits || hasPicks;
  });
}

export async function saveVisit(visit: Visit, text: string): Promise<void> {
  const transaction = (await database()).transaction(["entries", "scenarios"], "readwrite");
  transaction.done.catch(() => {}); // the request that fails says why
  const [entries, texts] = [transaction.objectStore("entries"), transaction.objectStore("scenarios")];
  const isListed = async (id: string): Promise<boolean> => (await entries.count(id)) > 0;
  if (await isListed(visit.id)) return;
  const visits = [visit, ...listIn(await texts.get(listKey)).filter(({ id }) => id !== visit.id)];
  const kept = worthKeeping(visits);
  for (const { id } of visits.filter((one) => !kept.includes(one))) {
    if (!(await isListed(id))) await Promise.all(keysOf(id).map((key) => texts.delete(key)));
  }
  await texts.put(text, visit.id);
  await texts.put(JSON.stringify(kept), listKey);
  await transaction.done;
}

/** A visit that was edited has an entry, and is a visit no more. */
export async function loadVisit(id: string): Promise<string | undefined> {
  const db = await database();
  return (await db.count("entries", id)) > 0 ? undefined : await db.get("scenarios", id);
}

export async function lastVisitTo(exercise: string): Promise<Visit | undefined> {
  return listIn(await (await database()).get("scenarios", listKey)).find(
    (visit) => visit.exercise === exercise,
  );
}
