# One libFuzzer program for each source here. scripts/fuzz builds and runs them.

if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "FROND_FUZZ needs clang, as in the sanitize preset")
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source})
  target_link_libraries(fuzz_${name} PRIVATE frond_grammar frond_warnings)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()

target_link_libraries(fuzz_pipeline PRIVATE frond_turtle)
target_link_libraries(fuzz_obj PRIVATE frond_turtle)
target_link_libraries(fuzz_picture PRIVATE frond_export)

# These layers compare few bytes of the input, and tracing their comparisons would be two thirds of a run.
foreach(layer expand turtle)
  target_compile_options(frond_${layer} PRIVATE -fno-sanitize-coverage=trace-cmp)
endforeach()
