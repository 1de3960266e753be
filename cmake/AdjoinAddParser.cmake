# adjoin_add_parser(TARGET GRAMMAR file [NAME name] [STRATEGY name | SCHEMA file] [START symbol...]
#                   [LEMMAS file] [MORPHOLOGY file] [TRAINABLE] [SUPERTAGS] [PROOFS]
#                   [RESOLVE_CONFLICTS] [TOKEN_HEADER name] [STANDALONE])
#
# Makes TARGET, a static library with the parser that `adjoin generate` writes into the build tree.
# NAME is the header's stem and the namespace, and defaults to TARGET, made fit for each. ADJOIN_HOST_TOOL,
# if set, is the `adjoin` to run.
cmake_policy(PUSH)
cmake_policy(VERSION 3.22)

function(adjoin_add_parser target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TRAINABLE;SUPERTAGS;PROOFS;RESOLVE_CONFLICTS;STANDALONE"
                        "GRAMMAR;NAME;STRATEGY;SCHEMA;LEMMAS;MORPHOLOGY;TOKEN_HEADER" "START")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    list(JOIN arg_UNPARSED_ARGUMENTS " " unknown)
    message(FATAL_ERROR "adjoin_add_parser: unknown arguments: ${unknown}")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "adjoin_add_parser: no value for ${arg_KEYWORDS_MISSING_VALUES}")
  elseif(NOT DEFINED arg_GRAMMAR)
    message(FATAL_ERROR "adjoin_add_parser: GRAMMAR is required")
  endif()
  if(DEFINED arg_NAME)
    set(arg_STEM "${arg_NAME}")
  else()
    string(REGEX REPLACE "[^A-Za-z0-9]+" "_" arg_STEM "${target}")
  endif()

  if(ADJOIN_HOST_TOOL)
    find_program(_adjoin_tool NAMES "${ADJOIN_HOST_TOOL}" NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
    if(NOT _adjoin_tool)
      message(FATAL_ERROR "adjoin_add_parser: ADJOIN_HOST_TOOL is not a program: ${ADJOIN_HOST_TOOL}")
    endif()
  elseif(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(FATAL_ERROR "adjoin_add_parser: to cross-compile, set ADJOIN_HOST_TOOL to an adjoin that runs here")
  else()
    set(_adjoin_tool Adjoin::adjoin)
  endif()

  set(inputs "")
  foreach(keyword GRAMMAR SCHEMA LEMMAS MORPHOLOGY)
    if(DEFINED arg_${keyword})
      cmake_path(ABSOLUTE_PATH arg_${keyword} NORMALIZE)
      list(APPEND inputs "${arg_${keyword}}")
    endif()
  endforeach()
  set(options "")
  foreach(keyword TRAINABLE SUPERTAGS PROOFS)
    if(arg_${keyword})
      string(TOLOWER "--${keyword}" option)
      list(APPEND options "${option}")
    endif()
  endforeach()
  foreach(keyword NAME STEM STRATEGY SCHEMA LEMMAS MORPHOLOGY)
    if(DEFINED arg_${keyword})
      string(TOLOWER "--${keyword}" option)
      list(APPEND options "${option}" "${arg_${keyword}}")
    endif()
  endforeach()

  set(option --start)
  foreach(symbol IN LISTS arg_START)
    list(APPEND options ${option} "${symbol}")
    set(option --also-start)
  endforeach()
  if(arg_RESOLVE_CONFLICTS)
    list(APPEND options --resolve-conflicts)
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_generated")
  set(stem "${folder}/${arg_STEM}")
  set(token_header "")
  if(DEFINED arg_TOKEN_HEADER)
    set(token_header "${folder}/${arg_TOKEN_HEADER}")
    list(APPEND options --token-header "${arg_TOKEN_HEADER}")
  endif()
  set(runtime "")
  if(arg_STANDALONE)
    list(APPEND options --standalone)
    foreach(unit support input tree forest chart lr values proofs features errors api)
      list(APPEND runtime "${folder}/adjoin-${unit}.cpp")
    endforeach()
  endif()
  add_custom_command(
    OUTPUT "${stem}.cpp" "${stem}.hpp" ${token_header}
    BYPRODUCTS ${runtime}
    COMMAND "${_adjoin_tool}" generate "${arg_GRAMMAR}" --output "${folder}" --depfile "${stem}.d" ${options}
    DEPENDS "${_adjoin_tool}" ${inputs}
    DEPFILE "${stem}.d"
    COMMENT "Generating the parser ${arg_STEM}"
    VERBATIM)
  add_library(${target} STATIC "${stem}.cpp" "${stem}.hpp" ${runtime})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  if(arg_STANDALONE)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_source_files_properties(${runtime} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  else()
    target_link_libraries(${target} PUBLIC Adjoin::runtime)
  endif()
endfunction()

cmake_policy(POP)
