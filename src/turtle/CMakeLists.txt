frond_layer(turtle USES frond_expand PRIVATE frond_platform hwy::hwy PkgConfig::mpfr TBB::tbb
            tinyobjloader::tinyobjloader)
