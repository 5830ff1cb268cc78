frond_layer(cli USES frond_ui PRIVATE CLI11::CLI11)
# Reading a command line takes no time to speak of, but optimising CLI11 takes long.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O1
                            COMPILE_DEFINITIONS "FROND_VERSION=\"${PROJECT_VERSION}\"")

add_executable(frond main.cpp)
target_link_libraries(frond PRIVATE frond_cli frond_warnings)
