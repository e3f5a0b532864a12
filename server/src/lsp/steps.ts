/** Background work that may have to wait for an answer, and loses no time where the answer comes at once. */

export type Eventually<T> = T | Promise<T>;

/** Work that yields wherever a message may be answered. It goes on after a yielded promise only once that is settled. */
export type Steps<Result> = Generator<Promise<void> | void, Result>;

export function* answerTo<T>(question: Eventually<T>): Steps<T> {
  if (!(question instanceof Promise)) return question;
  let answer: T | undefined;
  yield question.then((given) => void (answer = given));
  return answer as T;
}

export function* gathered<T>(parts: Iterable<readonly T[]>): Steps<T[]> {
  const all: T[] = [];
  for (const part of parts) {
    for (const each of part) all.push(each);
    yield;
  }
  return all;
}
