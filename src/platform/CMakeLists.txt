frond_layer(platform USES frond_base)
