find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(sources)
  add_executable(frond_bench ${sources})
  target_link_libraries(frond_bench PRIVATE frond_app frond_warnings benchmark::benchmark_main)
endif()
