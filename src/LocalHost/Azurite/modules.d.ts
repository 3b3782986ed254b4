// Azurite is installed only where it runs, and has no types for the modules that the scripts reach into.
declare module "azurite/*";
declare module "lokijs";
