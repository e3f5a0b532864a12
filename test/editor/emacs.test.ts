import assert from "node:assert/strict";
import { runEditor, setUpIn } from "./set-up";

// A batch run has no command loop and no idle time, so the probe runs the hook and starts the check that those would.
const PROBE = `
(require 'json)
(defun look ()
  (with-timeout (30 (error "No diagnostics came"))
    (while (progn (accept-process-output nil 0.2) (flymake-start) (not (flymake-diagnostics)))))
  (let* ((server (eglot-current-server))
         (place (list :textDocument (eglot--TextDocumentIdentifier) :position '(:line 0 :character 5))))
    (list :pid (process-id (jsonrpc--process server))
          :lines (vconcat (mapcar (lambda (each) (line-number-at-pos (flymake-diagnostic-beg each))) (flymake-diagnostics)))
          :hover (plist-get (plist-get (jsonrpc-request server :textDocument/hover place) :contents) :value))))
(find-file "a.rt")
(run-hooks 'post-command-hook)
(let ((first (look)))
  (eglot-reconnect (eglot-current-server))
  (princ (json-encode (vector first (look)))))
`;

describe("in Emacs, set up as the manual says", () => {
  it("there are diagnostics and hover, also after a restart", () => {
    const args = ["--batch", "-f", "package-initialize", "-l", "init.el", "-l", "probe.el"];
    const seen = runEditor("emacs", args, { "init.el": setUpIn("elisp"), "probe.el": PROBE });
    assert.equal(new Set(seen.map(({ pid }) => pid)).size, 2);
    for (const { lines, hover } of seen) {
      assert.deepEqual(lines, [2]);
      assert.match(hover, /cell: Ref\[Int\]/);
    }
  });
});
