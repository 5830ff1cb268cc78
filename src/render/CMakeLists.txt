frond_layer(render USES frond_turtle PRIVATE glad OpenGL::EGL)
