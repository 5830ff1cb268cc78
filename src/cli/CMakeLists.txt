frond_layer(cli USES frond_ui PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
