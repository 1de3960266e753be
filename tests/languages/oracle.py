"""What Lua and Python themselves have and say.

usage: oracle.py files lua|python, which prints the paths of the language's corpus;
       oracle.py judge lua|python, which prints 1 or 0 for each path on its standard input.
"""
import ast
import pathlib
import shutil
import subprocess
import sys
import sysconfig
import warnings


def lua_files() -> list[pathlib.Path]:
    if not (shutil.which("luac5.4") and shutil.which("dpkg")):
        return []
    listed = subprocess.run(["dpkg", "-L", "lua-penlight", "luarocks", "nmap-common"], capture_output=True,
                            text=True, check=False).stdout.splitlines()
    return sorted({pathlib.Path(line).resolve() for line in listed
                   if line.endswith((".lua", ".nse")) and pathlib.Path(line).is_file()})


def is_utf8(path: pathlib.Path) -> bool:
    content = path.read_bytes()
    return content.decode(errors="ignore").encode() == content


def python_files() -> list[pathlib.Path]:
    """Another release has another grammar."""
    if sys.version_info[:2] != (3, 11):
        return []
    return sorted(path for path in pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")
                  if "site-packages" not in path.parts and is_utf8(path))


def lua_accepts(path: str) -> bool:
    return subprocess.run(["luac5.4", "-p", path], capture_output=True, check=False).returncode == 0


def python_accepts(path: str) -> bool:
    try:
        ast.parse(pathlib.Path(path).read_bytes())
    except (SyntaxError, ValueError):
        return False
    return True


def main() -> None:
    warnings.simplefilter("ignore")
    is_lua = sys.argv[2] == "lua"
    if sys.argv[1] == "files":
        for file in lua_files() if is_lua else python_files():
            print(file)
        return
    for path in sys.stdin.read().splitlines():
        print(int(lua_accepts(path) if is_lua else python_accepts(path)))


if __name__ == "__main__":
    main()
