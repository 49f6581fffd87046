-- Runs in a Neovim that has a UDL file open, and prints as JSON what a user would get.
local PATIENCE_MS = 120000

local function request(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE_MS)))
  return assert(response.result, method .. ' gave no result')
end

local function session()
  assert(vim.wait(PATIENCE_MS, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
  local line = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col + 3 })
  local completions = request('textDocument/completion', vim.lsp.util.make_position_params(0, 'utf-16'))

  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = PATIENCE_MS })
  else
    vim.lsp.buf.formatting_sync(nil, PATIENCE_MS)
  end

  return {
    code = found.code,
    underlined = line:sub(found.col + 1, found.end_col),
    labels = vim.tbl_map(function(item) return item.label end, completions.items or completions),
    formatted = vim.api.nvim_buf_get_lines(0, 0, -1, true),
  }
end

local ok, result = pcall(session)
io.stdout:write(vim.fn.json_encode(ok and result or { failure = result }))
vim.cmd('qall!')
