include(${PROJECT_SOURCE_DIR}/cmake/Resources.cmake)
frond_layer(base USES fmt::fmt glm::glm PkgConfig::gmp Threads::Threads)
target_sources(frond_base PRIVATE ${frond_resource_table})
set_source_files_properties(${frond_resource_table} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
