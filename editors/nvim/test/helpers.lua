local M = {}

---@type string[] all that the plugin and the server have said
M.messages = {}
vim.notify = function(message)
  table.insert(M.messages, message)
end

-- From Neovim 0.11 the user has to ask for it.
vim.diagnostic.config({ virtual_text = true })

vim.lsp.handlers["window/showMessage"] = function(_, shown)
  table.insert(M.messages, shown.message)
end

function M.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

---@param buffer? integer
function M.codes(buffer)
  local found = vim.tbl_map(function(diagnostic)
    return diagnostic.code or diagnostic.user_data.lsp.code
  end, vim.diagnostic.get(buffer or 0))
  table.sort(found)
  return table.concat(found, " ")
end

---@return string? the message that is shown beside the first line that has one
function M.inline_text()
  local kept = vim.diagnostic.get_namespace(vim.diagnostic.get(0)[1].namespace).user_data.virt_text_ns
  local mark = kept and vim.api.nvim_buf_get_extmarks(0, kept, 0, -1, { details = true })[1]
  return mark and mark[4].virt_text[#mark[4].virt_text][1]:match("^[■ ]*(.*)")
end

---The deadline only turns a hang into a failure.
function M.eventually(get, want)
  if not vim.wait(20000, function() return get() == want end, 10) then
    error(("wanted\n%s\nbut got\n%s\nwith the messages %s"):format(want, get(), vim.inspect(M.messages)), 2)
  end
end

function M.said(pattern)
  M.eventually(function() return table.concat(M.messages, "\n"):find(pattern) ~= nil end, true)
end

function M.keys(typed)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), "tx", false)
end

function M.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit! " .. name)
end

---Picks the action whose title starts so, and returns all titles.
---@param title? string
---@param request? function
---@return string[]
function M.act(title, request)
  local titles
  vim.ui.select = function(items, options, choose)
    titles = vim.tbl_map(options.format_item, items)
    for i, item in ipairs(items) do
      if title and vim.startswith(titles[i], title) then
        return choose(item)
      end
    end
    table.insert(M.messages, "offered: " .. table.concat(titles, "; "))
  end
  local ask = request or vim.lsp.buf.code_action
  ask()
  M.eventually(function() return titles ~= nil end, true)
  return titles
end

---Runs the tests in order, and quits.
---@param subject string
---@param tests { [1]: string, [2]: function, needs: string? }[] needs is a feature for has()
function M.run(subject, tests)
  local failed = 0
  tests = vim.tbl_filter(function(test) return vim.fn.has(test.needs or "nvim") == 1 end, tests)
  for _, test in ipairs(tests) do
    local ok, problem = pcall(test[2])
    io.stdout:write(ok and "ok   " or "FAIL ", test[1], "\n", ok and "" or problem .. "\n")
    failed = failed + (ok and 0 or 1)
  end
  io.stdout:write(("%s: %d passed, %d failed\n"):format(subject, #tests - failed, failed))
  vim.cmd(failed == 0 and "qall!" or "cquit")
end

return M
