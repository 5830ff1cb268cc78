frond_layer(app USES frond_film PRIVATE nlohmann_json::nlohmann_json)
