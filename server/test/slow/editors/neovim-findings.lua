-- Runs in a Neovim that has just opened a UDL file, and prints as JSON the findings that appear without any edit.
local PATIENCE_MS = 60000
-- Long enough for a second copy of a finding to arrive.
local QUIET_MS = 2000

local function codes(buffer)
  return vim.tbl_map(function(found) return found.code end, vim.diagnostic.get(buffer))
end

local function settled(buffer, has_arrived)
  vim.wait(PATIENCE_MS, function() return has_arrived(codes(buffer)) end)
  vim.wait(QUIET_MS)
  local found = codes(buffer)
  table.sort(found)
  return found
end

local function session()
  local udl = vim.api.nvim_get_current_buf()
  local on_opening = settled(udl, function(found) return vim.tbl_contains(found, 'rust-missing-function') end)

  -- The Rust is mended in another program, and the UDL saved as it is.
  vim.fn.writefile({ 'pub fn open() {}' }, 'src/lib.rs', 'a')
  vim.cmd('silent write')
  local after_saving = settled(udl, function(found) return not vim.tbl_contains(found, 'rust-missing-function') end)

  return {
    couldPull = vim.lsp.protocol.make_client_capabilities().textDocument.diagnostic ~= nil,
    onOpening = on_opening,
    afterSaving = after_saving,
  }
end

local ok, result = pcall(session)
io.stdout:write(vim.json.encode(ok and result or { failure = result }))
vim.cmd('qall!')
