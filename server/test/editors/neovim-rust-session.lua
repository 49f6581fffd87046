-- Runs in a Neovim that has a Rust file open, and prints as JSON what a user would get.
local PATIENCE_MS = 120000

local function request(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE_MS)))
  return response.result
end

local function hover()
  local result = request('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16'))
  return result and result.contents.value or ''
end

local function session()
  assert(vim.wait(PATIENCE_MS, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')
  local found = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col + 1 })

  local params = vim.lsp.util.make_range_params(0, 'utf-16')
  params.context = { diagnostics = {}, only = { 'quickfix' } }
  vim.lsp.util.apply_workspace_edit(request('textDocument/codeAction', params)[1].edit, 'utf-16')
  assert(vim.wait(PATIENCE_MS, function() return #vim.diagnostic.get(0) == 0 end), 'the fix did not help')

  vim.fn.search('count_coins')
  for _ = 1, 200 do
    if hover():find('fun ') then break end
    vim.wait(300)
  end

  local signatures = hover()
  vim.cmd('hide edit plain/src/lib.rs')
  return {
    code = found.code,
    underlined = line:sub(found.col + 1, found.end_col),
    hover = signatures,
    serversInPlainRust = vim.tbl_count(vim.lsp.buf_get_clients(0)),
  }
end

local ok, result = pcall(session)
io.stdout:write(vim.fn.json_encode(ok and result or { failure = result }))
vim.cmd('qall!')
