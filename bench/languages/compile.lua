-- usage: lua5.4 compile.lua PATHS. The work of `luac -p`, without the start of a process or the reading of files.
local texts = {}
for path in io.lines(arg[1]) do
  local file <close> = assert(io.open(path, "rb"))
  texts[#texts + 1] = file:read("a"):gsub("^#[^\n]*", "")
end
print(0)
io.flush()
for _ in io.lines() do
  local answers, start = {}, os.clock()
  for number, text in ipairs(texts) do answers[number] = load(text, "=file") and 1 or 0 end
  print(os.clock() - start, table.concat(answers, " "))
  io.flush()
end
