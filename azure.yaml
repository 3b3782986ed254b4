name: spiky-functions
services:
  app:
    project: src/Functions
    language: dotnet
    host: function
