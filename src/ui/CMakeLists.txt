frond_layer(ui USES frond_app PRIVATE imgui PNG::PNG utf8)
