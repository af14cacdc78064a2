export const HOST_NAME = /^[\w-]+(?:\.[\w-]+)*\.?$/;
