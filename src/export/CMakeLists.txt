frond_layer(export USES frond_turtle frond_platform PRIVATE PNG::PNG utf8 nlohmann_json::nlohmann_json)
