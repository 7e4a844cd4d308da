"""Real headless Neovim against the language server, with an unsaved edit."""

import json
import subprocess

import pytest
from conftest import XREFCTL

SCRIPT = """
local client = vim.lsp.start_client({cmd = {vim.env.XREFCTL, 'lsp'}, root_dir = vim.fn.getcwd()})
vim.lsp.buf_attach_client(0, client)
assert(vim.wait(60000, function() return vim.lsp.get_client_by_id(client).initialized end))
vim.api.nvim_buf_set_lines(0, 0, 0, true, {vim.env.TYPED})
vim.fn.search(vim.env.WORD)
local answers = {}
for _, method in ipairs({'definition', 'references', 'documentSymbol', 'hover'}) do
  local place = vim.lsp.util.make_position_params()
  place.context = {includeDeclaration = false}
  answers[method] = vim.lsp.buf_request_sync(0, 'textDocument/' .. method, place, 60000)[client]
end
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end))
answers.problem = vim.diagnostic.get(0)[1].message
io.stdout:write(vim.json.encode(answers))
"""

CASES = {
    "schema": ("item_物品/item.cfg", "// Sharp.\nstruct Sword { a:int; }\n", "task_任务/task.cfg",
               "struct Old { a:int; }\n", "struct New { s:item.Sword; m:Missing; }",
               ["task.New", "task.Old"]),
    "c": ("物品/sword.c", "/** Sharp. */\nint Sword(void) { return 1; }\n", "main.c", "int Old;\n",
          "/** 任务 \\ref Missing */ int New(void) { return Sword(); }", ["New", "Old"]),
}


@pytest.mark.parametrize("case", CASES)
def test_neovim(tree, tmp_path, case):
    target, target_text, edited, saved_text, typed, outline = CASES[case]
    tree.write(target, target_text)
    tree.write(edited, saved_text)
    (tmp_path / "drive.lua").write_text(SCRIPT)
    done = subprocess.run(
        ["nvim", "--clean", "--headless", "-n", edited, "-c", "luafile ../drive.lua", "-c", "qa!"],
        cwd=tree.root, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120,
        env=dict(tree.environment, XREFCTL=XREFCTL, TYPED=typed, WORD="Sword",
                 XDG_CACHE_HOME=tmp_path, XDG_STATE_HOME=tmp_path))
    assert done.stdout, done.stderr
    answers = json.loads(done.stdout)
    [definition] = answers["definition"]["result"]
    assert definition["uri"] == (tree.root / target).as_uri()
    assert definition["range"]["start"]["line"] == 1
    [reference] = answers["references"]["result"]
    assert reference["range"]["end"] == {"line": 0, "character": typed.index("Sword") + 5}
    assert [symbol["name"] for symbol in answers["documentSymbol"]["result"]] == outline
    assert "Sharp." in answers["hover"]["result"]["contents"]["value"]
    assert "Missing" in answers["problem"]
