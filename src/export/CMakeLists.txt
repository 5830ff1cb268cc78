frond_layer(export USES frond_turtle frond_platform PRIVATE PNG::PNG TBB::tbb utf8 nlohmann_json::nlohmann_json)
