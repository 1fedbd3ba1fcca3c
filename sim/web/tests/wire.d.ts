/** In a page where port.js has been run. */
declare const wire: import("./port.js").Wire;
