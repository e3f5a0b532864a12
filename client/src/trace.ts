/** Makes `rt.trace.server` work. The client library heeds it only while its channel's log level is Trace. */
import * as vscode from "vscode";

const SETTING = "rt.trace.server";

function level(): vscode.LogLevel {
  const isOn = vscode.workspace.getConfiguration().get(SETTING, "off") !== "off";
  return isOn ? vscode.LogLevel.Trace : vscode.LogLevel.Info;
}

/** A view of `output` whose level follows the setting, and whose traces show at the channel's usual level. */
export function traceChannel(output: vscode.LogOutputChannel): vscode.LogOutputChannel {
  return {
    ...output,
    get logLevel() {
      return level();
    },
    onDidChangeLogLevel: (listener) =>
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && listener(level())),
    trace: (message) => output.info(message),
  };
}
