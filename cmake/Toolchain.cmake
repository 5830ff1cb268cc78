# Compiler and linker flags that all of Frond shares.

# Fused multiply-adds would make a seed's result depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

if(FROND_SANITIZE)
  add_compile_options(-fsanitize=${FROND_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${FROND_SANITIZE})
endif()

find_program(FROND_CCACHE ccache)
if(FROND_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${FROND_CCACHE})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold FROND_HAS_MOLD)
if(FROND_HAS_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

add_library(frond_warnings INTERFACE)
target_compile_options(frond_warnings INTERFACE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                       $<$<BOOL:${FROND_WERROR}>:-Werror>)
# GCC 12 and 13 raise these falsely inside the standard library when they optimise.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(frond_warnings INTERFACE -Wno-restrict -Wno-maybe-uninitialized)
endif()

# With CMAKE_UNITY_BUILD, each target is one unit, which is several times quicker from scratch. So the
# names that a file keeps to itself must be unique within its layer.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
