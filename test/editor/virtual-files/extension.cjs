// An extension for the tests: under the scheme `virtual`, a folder holds some programs, and nothing is on the disk.
const { Disposable, EventEmitter, FileSystemError, FileType, workspace } = require("vscode");

const FOLDER = "/nowhere/on/disk";
const FILES = {
  "virtual.rt": 'import "./factor"\nlet answer = 6 * factor.seven\nprint("virtual " ++ show(answer))\n',
  "factor.rt": "export let seven = 7\n",
  "faulty.rt": "neverOpened\n",
};
const textAt = ({ path }) => FILES[path.replace(`${FOLDER}/`, "")];

function stat(uri) {
  if (uri.path !== FOLDER && !textAt(uri)) throw FileSystemError.FileNotFound(uri);
  return { type: textAt(uri) ? FileType.File : FileType.Directory, ctime: 0, mtime: 0, size: textAt(uri)?.length ?? 0 };
}

function refuse(uri) {
  throw FileSystemError.NoPermissions(uri);
}

exports.activate = () =>
  workspace.registerFileSystemProvider(
    "virtual",
    {
      onDidChangeFile: new EventEmitter().event,
      watch: () => Disposable.from(),
      stat,
      readDirectory: (uri) => stat(uri) && Object.keys(FILES).map((name) => [name, FileType.File]),
      readFile: (uri) => stat(uri) && Buffer.from(textAt(uri)),
      createDirectory: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isReadonly: true },
  );
