frond_layer(export USES frond_turtle frond_platform PRIVATE PNG::PNG PkgConfig::tinygltf)
