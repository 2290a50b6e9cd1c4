@echo off
rem Starts the kit's own Node. These variables would make it load code, so the child lacks them too.
setlocal
for %%v in (NODE_OPTIONS NODE_PATH NODE_V8_COVERAGE NODE_COMPILE_CACHE OPENSSL_CONF) do set %%v=
"%~dp0node\node.exe" --no-global-search-paths "%~dp0program\dist\bin\forscript.cjs" %*
