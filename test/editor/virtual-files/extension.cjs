// An extension for the tests: under the scheme `virtual`, a folder holds one program, and nothing is on the disk.
const { Disposable, EventEmitter, FileSystemError, FileType, workspace } = require("vscode");

const PROGRAM = Buffer.from('let answer = 6 * 7\nprint("virtual " ++ show(answer))\n');
const TYPES = { "/nowhere/on/disk": FileType.Directory, "/nowhere/on/disk/virtual.rt": FileType.File };

function stat(uri) {
  if (!TYPES[uri.path]) throw FileSystemError.FileNotFound(uri);
  return { type: TYPES[uri.path], ctime: 0, mtime: 0, size: PROGRAM.length };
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
      readDirectory: (uri) => stat(uri) && [["virtual.rt", FileType.File]],
      readFile: (uri) => stat(uri) && PROGRAM,
      createDirectory: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isReadonly: true },
  );
