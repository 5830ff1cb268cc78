frond_layer(turtle USES frond_expand PRIVATE frond_platform highway PkgConfig::mpfr tinyobjloader::tinyobjloader)
# Highway includes this file again for each instruction set.
set_source_files_properties(stamp.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The compiler would pack a turtle's place into one vector, and each step would wait for it to be unpacked.
set_source_files_properties(stamp.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
