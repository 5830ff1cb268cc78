frond_layer(grammar USES frond_base PRIVATE frond_platform utf8)
