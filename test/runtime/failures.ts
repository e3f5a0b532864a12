import { execute } from "../support/programs";

export function failureOf(text, options) {
  const { failure } = execute(text, options);
  const source = ({ start, end, home }) => text.slice(home.start + start, home.start + end);
  return (
    failure && {
      kind: failure.kind,
      message: failure.message,
      at: source(failure.site),
      related: failure.related.map(({ site }) => source(site)),
    }
  );
}
