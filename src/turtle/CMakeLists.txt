frond_layer(turtle USES frond_expand PRIVATE frond_platform highway PkgConfig::mpfr tinyobjloader::tinyobjloader)
# Highway includes this file again for each instruction set.
set_source_files_properties(stamp.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
