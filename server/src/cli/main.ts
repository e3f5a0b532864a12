/** The `rt` command. */
import { parseArgs } from "node:util";
import { COMMANDS, type Command } from "./commands";
import { complain, write } from "./output";
import { EXIT, UsageError } from "./status";

function overview(): string {
  const width = Math.max(...[...COMMANDS.values()].map(({ usage }) => usage.length));
  return [
    "rt checks and runs programs with reachability types.",
    "",
    "Usage:",
    ...[...COMMANDS.values()].map(({ usage, summary }) => `  rt ${usage.padEnd(width)}  ${summary}`),
    "  rt --help | rt COMMAND --help | rt --version",
    "",
    "Exit status: 0 fine, 1 errors in the program, 2 a wrong call or a failed read or write, 3 a failure at run time.",
  ].join("\n");
}

function helpFor({ usage, summary, details }: Command): string {
  return [
    `Usage: rt ${usage}`,
    `  ${summary}`,
    ...(details.length > 0 ? [""] : []),
    ...details.map((line) => `  ${line}`),
  ].join("\n");
}

function print(text: string): number {
  write("stdout", `${text}\n`);
  return EXIT.fine;
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number | undefined> {
  if (name === "--help" || name === "-h" || name === "help") return print(overview());
  if (name === "--version" || name === "-v") return print(`rt ${RT_VERSION}`);
  if (name === undefined) {
    write("stderr", `${overview()}\n`);
    return EXIT.wrongCall;
  }
  const command = COMMANDS.get(name);
  if (!command)
    throw new UsageError(`there is no command "${name}"; the commands are ${[...COMMANDS.keys()].join(", ")}`);

  const options = { ...command.options, help: { type: "boolean", short: "h" } } as const;
  const unknown = parseArgs({ args: rest, options, strict: false, tokens: true }).tokens.find(
    (token) => token.kind === "option" && !Object.hasOwn(options, token.name),
  );
  if (unknown?.kind === "option")
    throw new UsageError(`${name} has no option ${unknown.rawName}; usage: rt ${command.usage}`);
  const { values, positionals } = parseArgs({ args: rest, options, allowPositionals: true });
  if (values.help) return print(helpFor(command));
  const { operand } = command;
  if (operand && positionals.length === 0)
    throw new UsageError(`${name} needs ${operand.name}; usage: rt ${command.usage}`);
  if (positionals.length > (operand ? 1 : 0) && !operand?.many)
    throw new UsageError(`too many arguments; usage: rt ${command.usage}`);
  return command.run(positionals as [string, ...string[]], values);
}

async function main(): Promise<void> {
  try {
    process.exitCode = await dispatch(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof UsageError) && !(error as NodeJS.ErrnoException).code?.startsWith("ERR_PARSE_ARGS"))
      throw error;
    complain((error as Error).message.replaceAll("\n", " "));
    process.exitCode = EXIT.wrongCall;
  }
}

void main();
