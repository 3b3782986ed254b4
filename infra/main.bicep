targetScope = 'subscription'

@description('Names the resource group, and sets this deployment apart from others.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers the Flex Consumption plan.')
param location string

@description('The most one-core instances that may search at once. It caps spending. Under the default quota, give at most 240.')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 100

@description('The most messages that one sweep keeps in the queue. Queue depth is what drives scale-out.')
@minValue(1)
param queueWindow int = 20000

var tags = { 'azd-env-name': environmentName }

resource group 'Microsoft.Resources/resourceGroups@2025-04-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module app 'app.bicep' = {
  scope: group
  params: {
    location: location
    tags: tags
    maximumInstances: maximumInstances
    queueWindow: queueWindow
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output SPIKY_APP string = app.outputs.name
output SPIKY_URL string = app.outputs.url
